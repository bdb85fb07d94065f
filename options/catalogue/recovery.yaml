topic: Error recovery
options:
  REC:
    section: II-2.3.60
    meaning: RDT entries for the error recovery overlays.
    values: { 0: no error recovery, 8: error recovery is installed }
    release: 8
    decks: { EXEC: 16 }
  OVLENGTH:
    section: II-2.3.51
    meaning: Words of the resident into which an error recovery overlay is read.
    octal: true
    range: [0, 32767]
    release: 393
    decks: { SCARV50: 62 }
    dependency: At least 120B, for the longest overlay of this release. The resident must fit in core.
  REJLIM:
    section: II-2.3.61
    meaning: Rejects of a connect, select or transfer that are borne before it is irrecoverable.
    range: &tries [1, 63]
    release: 4
    decks: { CIC: 17, CIO: 270 }
  REJMESS:
    section: II-2.3.62
    meaning: Tells the operator of such rejects.
    values: { 0: no message, 1: a message }
    release: 1
    decks: { CIC: 9, CIO: 269 }
  MS.RETRY:
    section: II-2.3.38
    meaning: Retries of a mass storage transfer.
    range: *tries
    release: 10
    decks: { REJRV50: 34 }
  PR.RETRY:
    section: II-2.3.58
    meaning: Retries of a printed line.
    range: [0, 511]
    release: 5
    decks: { NMTRV50: 58 }
  CP.RETRY:
    section: II-2.3.12
    meaning: Retries of a punched card.
    range: [0, 511]
    release: 5
    decks: { NMTRV50: 59 }
  CARDPNCH:
    section: II-2.3.7A
    meaning: Includes error recovery for the card punch.
    values: &included { 0: left out, 1: included }
    release: 1
    decks: { ANLSV50: 58, NMTRV50: 61 }
    dependency: Acts where the site has a punch.
  MTB.RTRY:
    section: II-2.3.39
    meaning: Times that a bad tape record is backspaced over and read again, in each pass.
    range: *tries
    release: 7
    decks: { MTRRV50: 54 }
    dependency: Times MTS.RTRY, at most 511. Should stay 7 where PCL is 1.
  MTS.RTRY:
    section: II-2.3.42
    meaning: Passes of a bad tape record over the tape cleaner.
    range: *tries
    release: 4
    decks: { MTRRV50: 55 }
    dependency: Times MTB.RTRY, at most 511.
  MTE.RTRY:
    section: II-2.3.40
    meaning: Times that tape is erased and a record written again.
    range: *tries
    release: 50
    decks: { MTWRV50: 44 }
  MTN.RTRY:
    section: II-2.3.41
    meaning: Times that a noise record is read again before it is passed over.
    range: *tries
    release: 5
    decks: { MTNRV50: 33 }
  PCL:
    section: II-2.3.54
    meaning: Includes the rereading of a bad tape record at other clipping levels.
    values: *included
    release: 1
    decks: { MTRRV50: 57 }
    dependency: Acts on drives with the PCL feature.
  NSTDNL:
    section: II-2.3.48
    meaning: Characters in the shortest tape record that is not noise.
    values: { 0: the standard 18 }
    range: [2, 62]
    release: 0
    decks: { JOBCTL10: 3 }
    dependency: With any value but 0 the system writes no noise records of its own.
