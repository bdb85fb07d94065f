topic: Jobs and the operator
options:
  JOBTL:
    section: II-2.3.23
    meaning: Seconds that a job may run unless its JOB card says otherwise.
    values: { 0: no limit }
    range: [0, 32767]
    release: 1200
    decks: { JOBCTL: 15 }
  TIMELMT:
    section: II-2.3.76
    meaning: Ends jobs that overrun their time, and looks for lost interrupts.
    values: { 0: neither, 1: both }
    release: 1
    decks: { EXEC: 7, INITIAL: 11 }
    needs: [JOBTI]
  JOBTI:
    section: II-2.3.22
    meaning: Milliseconds between looks at the job's time and for lost interrupts.
    octal: true
    values: { 0: never }
    range: [0, 32767]
    release: 1536
    decks: { EXEC: 9 }
    needs: [TIMELMT]
    dependency: Slow tapes such as the 601 may need as much as 13000.
  LIMITS:
    section: II-2.3.25
    meaning: Ends jobs that print or punch more than their limit.
    values: { 0: no limits, 1: limits apply }
    release: 1
    decks: { CIO: 273, JOBCTL: 19 }
  LINES:
    section: II-2.3.27
    form: EQU,C
    meaning: Lines that a job may print unless its JOB card says otherwise.
    values: { 0: no limit }
    range: [0, 131071]
    release: 131071
    decks: { JOBCTL: 17 }
    needs: [LIMITS]
    idle: 131071
  CARDS:
    section: II-2.3.7
    meaning: Cards that a job may punch unless its JOB card says otherwise.
    values: { 0: no limit }
    range: [0, 32767]
    release: 2000
    decks: { JOBCTL: 16 }
    needs: [LIMITS]
    idle: 2000
  LINECNT:
    section: II-2.3.26
    meaning: Lines on a printed page.
    range: [1, 32767]
    release: 58
    decks: { EXEC: 8 }
  SYSID:
    section: II-2.3.69
    meaning: Prints the system's version, edition, date and time beside the JOB card.
    values: { 0: not printed, 1: printed }
    release: 1
    decks: { JOBCTL: 18 }
  OPCTL:
    section: II-2.3.50
    meaning: What the operator may type to job control.
    values: { 0: only reassignments of system units, 1: control statements too }
    release: 1
    decks: { JOBCTL: 13 }
  FINIS:
    section: II-2.3.18
    meaning: How the operator answers a message that waits.
    values: { 0: by MANUAL INTERRUPT and a typed reply, 1: by FINISH }
    release: 1
    decks: { JOBCTL: 20 }
  MIBUFLNG:
    section: II-2.3.30
    meaning: Words in the buffer for a manual interrupt message.
    range: [8, 20]
    release: 8
    decks: { CIC: 11 }
  OCCSNAP:
    section: II-2.3.49
    meaning: Whether LOADER takes OCC and SNAP statements.
    values: &taken { 0: not taken, 1: taken }
    release: 1
    decks: { LOADER: 3 }
  LED:
    section: II-2.3.24
    meaning: Whether LOADER takes LED cards, by which a binary deck equips its own units.
    values: *taken
    release: 1
    decks: { LOADER: 4 }
  SUBSET:
    section: II-2.3.67
    meaning: The characters that a recovery dump prints.
    values: { 0: all 64, 1: a subset of 40 }
    release: 1
    decks: { RDUMP: 3 }
    dependency: 0 slows a 512 printer.
