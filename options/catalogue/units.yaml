topic: Units and channels
options:
  AUT:
    section: II-2.3.2A
    form: macro
    meaning: The available unit table, one macro call for each unit. The release has 26.
    accepts: the site's aut list, of at most 50 units
    release: 26
    decks: { CIO: [295, 320] }
    dependency: Needs a library device, the typewriter, an input unit and an output unit.
  NOCH:
    section: II-2.3.44
    meaning: The number of entries in the channel status table.
    range: [1, 8]
    release: 8
    decks: { CIO: 260, EXEC: 17 }
    dependency: At least the highest channel number plus 1.
  SYSLIB:
    section: II-2.3.71
    meaning: The AUT ordinal of the library device.
    range: [1, 50]
    release: 1
    decks: { CIO: 323 }
    dependency: An 853, 854, 841 or 863 that is up.
  SYSTYPE:
    section: II-2.3.74
    meaning: The AUT ordinal of the console typewriter.
    range: [1, 50]
    release: 2
    decks: { CIO: 324 }
    dependency: The unit of type TY.
  SYSINP:
    section: II-2.3.70
    meaning: The AUT ordinal of the standard input unit, INP.
    range: [1, 50]
    release: 3
    decks: { CIO: 325 }
    dependency: A card reader that is up.
  SYSOUT:
    section: II-2.3.72
    meaning: The AUT ordinal of the standard output unit, OUT.
    range: [1, 50]
    release: 4
    decks: { CIO: 326 }
    dependency: A printer that is up.
  SYSPUN:
    section: II-2.3.73
    meaning: The AUT ordinal of the standard punch, PUN.
    range: [0, 50]
    release: 5
    decks: { CIO: 327 }
    dependency: A card punch that is up, or 0 for none.
  ASCII:
    section: II-2.3.2
    meaning: Lets the system units work in ASCII.
    values: { 0: BCD only, 1: ASCII too }
    release: 0
    decks: { CIO: 267, EXEC: 6, JOBCTL: 22, APCV50: 94 }
    dependency: Acts on units with the ASCII feature.
  T659:
    section: II-2.3.75
    meaning: Includes the tape driver's code for the 659.
    values: &included { 0: left out, 1: included }
    release: 1
    decks: { DRIVMT: 26 }
    dependency: &present 1 where the site has such a device.
  T657:
    section: II-2.3.75
    meaning: Includes the tape driver's code for the 657.
    values: *included
    release: 1
    decks: { DRIVMT: 27 }
    dependency: *present
  T607:
    section: II-2.3.75
    meaning: Includes the tape driver's code for the 602, 604, 607 and 608.
    values: *included
    release: 1
    decks: { DRIVMT: 28 }
    dependency: *present
  T601:
    section: II-2.3.75
    meaning: Includes the tape driver's code for the 601, 603, 606 and 608.
    values: *included
    release: 1
    decks: { DRIVMT: 29 }
    dependency: *present
  MT.CBKSP:
    section: II-2.3.38A
    meaning: Includes the tape driver's code for controlled backspace.
    values: *included
    release: 1
    decks: { DRIVMT: 30 }
    dependency: Meant for drives with the CB feature.
    inert: an emulated tape backspaces the same way with the hardware as without
  MT.PCL:
    section: II-2.3.38B
    meaning: Includes the tape driver's code for programmable clipping levels.
    values: *included
    release: 1
    decks: { DRIVMT: 31 }
    dependency: Acts on drives with the PCL feature.
  MMTC:
    section: II-2.3.31
    meaning: Lets INITIAL load the image memory of a 657 or 659's controller.
    values: { 0: never loaded, 1: may be loaded }
    release: 0
    decks: { INITIAL: 9 }
    dependency: Needs a 657 or 659.
    inert: we have no description of the tape controller's image memory, so it is not emulated
  PR501:
    section: II-2.3.56
    meaning: Includes the printer driver's code for the 501, 505 and 3254.
    values: *included
    release: 1
    decks: { DRIVPR: 3 }
    dependency: *present
  PR512:
    section: II-2.3.57
    meaning: Includes the code for the 512 printer, and for loading its image memory after a change of train.
    values: *included
    release: 1
    releaseIn: { INITIAL: 0, JOBCTL11: 0 }
    decks: { DRIVPR: 4, INITIAL: 7, JOBCTL11: 4 }
    dependency: A site with a 512 needs PR512 or PR580.
  PR580:
    section: II-2.3.57A
    meaning: Includes the code for the 580 printer, and for loading its image memory after a change of train.
    values: *included
    release: 1
    releaseIn: { INITIAL: 0, JOBCTL11: 0 }
    decks: { DRIVPR: 7, INITIAL: 8, JOBCTL11: 5 }
    dependency: A site with a 580 needs PR580 or PR512.
  TRN5951:
    section: II-2.3.77
    meaning: Offers the 595-1 print train, with the 63 characters of the 501.
    values: &train { 0: not at the site, 1: available }
    release: 1
    decks: { JOBCTL11: 6 }
    dependency: &trainPrinter Acts where PR512 or PR580 is 1.
  TRN5952:
    section: II-2.3.77
    meaning: Offers the 595-2 print train, with the 48 characters of set AN.
    values: *train
    release: 1
    decks: { JOBCTL11: 7 }
    dependency: *trainPrinter
  TRN5953:
    section: II-2.3.77
    meaning: Offers the 595-3 print train, with the 48 characters of set HN.
    values: *train
    release: 1
    decks: { JOBCTL11: 8 }
    dependency: *trainPrinter
  TRN5954:
    section: II-2.3.77
    meaning: Offers the 595-4 print train, with 64 ASCII characters.
    values: *train
    release: 1
    decks: { JOBCTL11: 9 }
    dependency: *trainPrinter
  CC:
    section: II-2.3.9
    meaning: The carriage control characters that the printer driver obeys.
    values: { 0: "ANSI's four: blank, 0, 1 and +", 1: CDC's full set }
    release: 1
    decks: { DRIVPR: 6 }
