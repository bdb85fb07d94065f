topic: COBOL, ALGOL, the sorts and logical MSIO
options:
  ALG:
    section: II-2.3.1
    meaning: RDT entries for ALGOL.
    values: { 0: left out, 6: installed }
    release: 6
    decks: { EXEC: 13 }
    inert: ALGOL is not in the release
  CBL:
    section: II-2.3.8
    meaning: RDT entries for MS COBOL.
    values: { 0: left out, 6: installed }
    release: 6
    decks: { EXEC: 12 }
    inert: &cobol MS COBOL is not in the release
  MACHSIZE:
    section: II-2.3.28
    meaning: The core against which MS COBOL measures a program's common and data.
    values: { 0: 32K, 1: "16K, as is any value but 0" }
    range: [0, 32767]
    release: 0
    decks: { COBOLD2: 495, PCOBOLD2: 496 }
    dependency: &bank Follows the size of the bank that programs run in.
    inert: *cobol
  UCBL:
    section: II-2.3.78
    meaning: RDT entries for ANSI COBOL.
    values: { 0: left out, 14: installed }
    release: 14
    decks: { EXEC: 15 }
    inert: &ansi ANSI COBOL is not in the release
  UCBLV42:
    section: II-2.3.79
    meaning: Whether LOADER takes ANSI COBOL decks compiled under MSOS 4.2.
    values: { 0: not taken, 1: taken }
    release: 1
    decks: { LOADER: 5 }
    inert: *ansi
  NONUSASI:
    section: II-5.6.3
    meaning: The language that ANSI COBOL accepts.
    values: { 0: with CDC's extensions, 1: the standard alone }
    release: 0
    decks: { UDCT: 10, UCIE: 435, UCDD: 819, UCR1: 121, UCP1: 67 }
    inert: *ansi
  BDPMULDV:
    section: II-5.6.8
    meaning: Whether ANSI COBOL keeps MUAQ and DVAQ out of its code.
    values: { 0: the computer has floating point, 1: it has none }
    release: 0
    decks: { UCG1: 501 }
    dependency: Follows floatingPoint.
    inert: *ansi
  UMSDEVIC:
    section: II-5.6.9
    meaning: The device for whose sectors ANSI COBOL's sort blocks its work files.
    values: { 1: "853, 854, 813 or 863", 2: "841" }
    release: 1
    decks: { UCBLSORT: 23 }
    dependency: Follows the mass storage.
    inert: *ansi
  BDP3312:
    section: II-2.3.4
    meaning: The kind of business data processor that products use.
    values: { 0: none, 1: standard, 2: enhanced }
    release: 0
    releaseIn: { UCG1: 1, UCBLSORT: 1, UFIGCON: 1, UVARAN: 1 }
    decks:
      {
        PASSONE: 17,
        MSIOGPRW: 3,
        PCOBOLP2: 12,
        PVARAN: 18,
        MSSORT: 9,
        MSSINTS: 4,
        MSSMERG: 8,
        SORT: 9,
        SORTPHS1: 6,
        SRTEQUAL: 5,
        UCG1: 481,
        UCBLSORT: 9,
        UFIGCON: 3,
        UVARAN: 3,
      }
    dependency: Equals BDP. Of this release's products only COMPASS heeds it.
  MEMPTKT:
    section: II-2.3.29
    meaning: Fits the sorts to a protected system that has no business data processor.
    values: { 0: any other system, 2: memory protect without a BDP }
    release: 0
    decks: { MSSORT: 12, SORT: 12 }
    dependency: Follows the variant and computer.bdp.
    inert: &sorts the sorts are not in the release
  SXTK:
    section: II-2.3.68
    meaning: The core that the mass storage sort plans for.
    values: { 0: 32K, 1: 16K }
    release: 0
    decks: { MSSORT: 21 }
    dependency: Follows the memory.
    inert: *sorts
  MODEBIT:
    section: II-2.3.31A
    meaning: Whether logical MSIO returns a universal record's mode with its length.
    values: { 0: returned, 1: "not returned, as with any value but 0" }
    range: [0, 32767]
    release: 0
    decks: { MSIOGPRW: 15 }
    inert: &msio logical MSIO is not in the release
  TPOVSIZE:
    section: II-2.3.76A
    meaning: Words in the overlay area of logical MSIO.
    octal: true
    range: [1, 32767]
    release: 368
    decks: { MSIOTPOV: 77 }
    dependency: About 3400B where CLASSR is 1.
    inert: *msio
