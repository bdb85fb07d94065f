topic: Priority programs and APC
options:
  P1:
    section: II-2.3.52
    meaning: Provides priority level 1, the highest.
    values: &level { 0: absent, 1: present }
    release: 1
    decks: { CIC: 12, CIO: 274, SCARV50: 54 }
    dependency: &small Should be 0 in 16K.
  P2:
    section: II-2.3.52
    meaning: Provides priority level 2.
    values: *level
    release: 1
    decks: { CIC: 13, CIO: 275, SCARV50: 55 }
    dependency: *small
  P3:
    section: II-2.3.52
    meaning: Provides priority level 3.
    values: *level
    release: 1
    decks: { CIC: 14, CIO: 276, SCARV50: 56 }
    dependency: *small
  P4:
    section: II-2.3.52
    meaning: Provides priority level 4, the lowest.
    values: *level
    release: 1
    decks: { CIC: 15, CIO: 277, SCARV50: 57 }
    dependency: *small
  P1FDTL:
    section: II-2.3.17
    meaning: Words for the open files of level 1, about 11 for each.
    range: &words [0, 32767]
    release: 55
    decks: { CIO: 333 }
    dependency: &table Assembled only with its level. The resident must fit in core.
  P2FDTL:
    section: II-2.3.17
    meaning: Words for the open files of level 2, about 11 for each.
    range: *words
    release: 55
    decks: { CIO: 332 }
    dependency: *table
  P3FDTL:
    section: II-2.3.17
    meaning: Words for the open files of level 3, about 11 for each.
    range: *words
    release: 55
    decks: { CIO: 331 }
    dependency: *table
  P4FDTL:
    section: II-2.3.17
    meaning: Words for the open files of level 4, about 11 for each.
    range: *words
    release: 55
    decks: { CIO: 330 }
    dependency: *table
  STACKENT:
    section: II-2.3.66
    meaning: How many interrupts can wait for their level.
    range: [1, 32767]
    release: 15
    decks: { CIC: 10 }
    dependency: Should be at least 10, and 30 with real-time programs. The resident must fit in core.
  REALTIME:
    section: II-2.3.59A
    meaning: Lets programs at levels 1 and 2 take a channel's interrupts.
    values: &allowed { 0: refused, 1: allowed }
    release: 1
    decks: { CIC: 18 }
    needs: [P1, P2]
  BJSOPT:
    section: II-2.3.6
    meaning: Lets priority programs submit batch jobs.
    values: *allowed
    release: 1
    decks: { CIO: 266, EXEC: 5, JOBCTL: 14 }
    needs: [P1, P2, P3, P4]
  NRPR:
    section: II-2.3.47
    meaning: How many printers APC drives.
    values: { 0: none; jobs print directly, 1: one, 2: two; the second is equipped as unit 21 }
    release: 1
    decks: { APCV50: 78 }
    dependency: No more than the site has.
  NRCP:
    section: II-2.3.46
    meaning: How many card punches APC drives.
    values: { 0: none; jobs punch directly, 1: one }
    release: 1
    decks: { APCV50: 80 }
    dependency: No more than the site has.
  SCHCR:
    section: II-2.3.64
    meaning: How many jobs APC can stack.
    range: *words
    release: 50
    decks: { APCV50: 82 }
    dependency: &restart A block of the restart file holds 8 words, and 2 for each of SCHCR, SCHPR and SCHCP.
  SCHPR:
    section: II-2.3.64
    meaning: How many print files APC can stack.
    range: *words
    release: 50
    decks: { APCV50: 84 }
    dependency: *restart
  SCHCP:
    section: II-2.3.64
    meaning: How many punch files APC can stack.
    range: *words
    release: 50
    decks: { APCV50: 86 }
    dependency: *restart
  REST:
    section: II-2.3.63
    meaning: Lets APC take up its stacked work again after an autoload.
    values: { 0: the stacks are lost, 1: restart }
    release: 1
    decks: { APCV50: 88, APCINIT: 30 }
  UNRE:
    section: II-2.3.81
    meaning: Lets the operator reassign APC's devices or declare them down.
    values: *allowed
    release: 1
    decks: { APCV50: 91 }
  CLKTIME:
    section: II-2.3.10
    meaning: Milliseconds between APC's attempts to start an idle device.
    range: [1, 32767]
    release: 10
    decks: { APCV50: 98 }
