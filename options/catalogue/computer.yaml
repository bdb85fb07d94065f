# The fields of an entry are described in ../catalogue.ts.
topic: The computer
options:
  MP:
    section: II-2.3.32
    meaning: Protects the system and priority programs from stores by a batch program.
    values:
      0: no protection
      1: a 3170, 3300 or 3500, or a smaller model with enhanced block control
      32: a 3100, 3150 or 3200 without enhanced block control
    release: 0
    decks: { CIC: 3, CIO: 264, SCARV50: 52, EXEC: 3, INITIAL: 3, JOBCTL: 10 }
    dependency: Follows the variant and the model.
  EMP:
    section: II-2.3.15
    meaning: Gives programs the second bank of a 48K or 65K computer.
    values: { 0: one bank, 1: extended core }
    release: 0
    decks:
      {
        CIC: 4,
        CIO: 265,
        DRIVPR: 5,
        DRIVTYWR: 3,
        SCARV50: 53,
        EXEC: 4,
        INITIAL: 4,
        ANLSV50: 57,
        JOBCTL: 11,
        JOBCTL10: 5,
        JOBCTL11: 3,
        JOBCTL20: 3,
        JOBCTL21: 3,
        JOBCTL22: 3,
        JOBCTL23: 3,
        JOBCTL24: 3,
        LOADER: 6,
      }
    dependency: Follows the variant, which also sets MP to 1.
  PMP:
    section: II-2.3.55
    meaning: Lets the system set the protected area itself, through enhanced block control.
    values: { 0: the operator sets the protect switches, 1: programmable protection }
    release: 0
    decks: { CIC: 5, INITIAL: 5, JOBCTL: 12, INITUSER: 3 }
    dependency: 1 is for a 3100, 3150 or 3200 with the memory-protect or extended-core variant.
  FDP:
    section: II-2.3.16
    meaning: Saves the E register at an interrupt, so that every priority level can use floating point.
    values: { 0: E is not saved, 1: E is saved }
    release: 1
    decks: { CIC: 6, INITIAL: 10, PMULTIPL: 9 }
    dependency: Follows floatingPoint. It may stay 1 without the hardware.
  BDP:
    section: II-2.3.3
    meaning: The kind of business data processor whose state the resident looks after.
    values: { 0: none, 1: standard, 2: enhanced }
    release: 0
    decks: { CIC: 7, INITIAL: 6 }
    dependency: Follows computer.bdp. BDP3312 has the same value.
    inert: we have no description of the business data processor, so it is not emulated
  COLLATE:
    section: II-2.3.5
    form: OCT
    meaning: The enhanced BDP's collating sequence. The handbook gives this option no name.
    accepts: a list of 16 words of eight octal digits
    release: "66677071,72737475,76770127,30020304,20323334,35363740,41423115,16131417,\
      23444546,47505152,53544321,22101112,00245657,60616263,64655525,26050607"
    decks: { CIC: [233, 248] }
    dependency: Applies only where BDP is 2.
    inert: we have no description of the business data processor, so it is not emulated
  PANIC:
    section: II-2.3.53
    meaning: Includes the code that dumps core when the system itself fails.
    values: { 0: no panic dump, 1: panic dump }
    release: 0
    decks: { CIC: 16 }
    dependency: Meant for debugging the system.
  IL.INIT:
    section: II-2.3.20
    meaning: Makes INITIAL ask the operator for the hardware at each autoload, as the interim library does.
    values: { 0: a final library, 1: an interim library }
    release: 0
    decks: { INITIAL: 13 }
    dependency: A site describes a final library. The build sets 1 for edition IL.
