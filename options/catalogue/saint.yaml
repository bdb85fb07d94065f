topic: SAINT
options:
  ADDRTABL:
    section: II-5.1.1
    meaning: Gives SAINT an address table, for 288 words.
    values: &included { 0: left out, 1: included }
    release: 0
    decks: { SAINT: 30 }
    inert: &saint SAINT is not in the release
  BRANBIT:
    section: II-5.1.1
    meaning: Gives SAINT branch on bit equal, for 20 words.
    values: *included
    release: 0
    decks: { SAINT: 31 }
    inert: *saint
  COLBIN:
    section: II-5.1.1
    meaning: Gives SAINT column binary, for 306 words.
    values: *included
    release: 0
    decks: { SAINT: 32 }
    inert: *saint
  COMPRESS:
    section: II-5.1.1
    meaning: Gives SAINT compressed tape, for 88 words.
    values: *included
    release: 0
    decks: { SAINT: 33 }
    inert: *saint
  DIVIDE:
    section: II-5.1.1
    meaning: Gives SAINT division, for 123 words.
    values: *included
    release: 0
    decks: { SAINT: 39 }
    inert: *saint
  MEMSIZE:
    section: II-5.1.1
    meaning: The size of the memory that SAINT simulates. The handbook's table gives it at half the nominal size.
    values: { 2000: 4K, 4000: 8K, 6000: 12K, 8000: 16K }
    release: 8000
    decks: { SAINT: 40 }
    inert: *saint
  MULTIPLY:
    section: II-5.1.1
    meaning: Gives SAINT multiplication, for 90 words.
    values: *included
    release: 0
    decks: { SAINT: 41 }
    inert: *saint
  SIM1403:
    section: II-5.1.1
    meaning: Gives SAINT the 1403 printer, and saves 7 words.
    values: *included
    release: 0
    decks: { SAINT: 43 }
    inert: *saint
  SIM1407:
    section: II-5.1.1
    meaning: Gives SAINT the 1407 console, for 236 words.
    values: *included
    release: 0
    decks: { SAINT: 44 }
    inert: *saint
  STERLING:
    section: II-5.1.1
    meaning: Gives SAINT sterling arithmetic, for 1386 words.
    values: *included
    release: 0
    decks: { SAINT: 46 }
    inert: *saint
  TRACEDMP:
    section: II-5.1.1
    meaning: Gives SAINT traces and dumps, for 293 words.
    values: *included
    release: 0
    decks: { SAINT: 47 }
    inert: *saint
  TRANSLAT:
    section: II-5.1.1
    meaning: Gives SAINT translation, for 101 words.
    values: *included
    release: 0
    decks: { SAINT: 48 }
    inert: *saint
  WMIO:
    section: II-5.1.1
    meaning: Gives SAINT tape transfers with word marks, for 195 words.
    values: *included
    release: 0
    decks: { SAINT: 49 }
    inert: *saint
  WMBL:
    section: II-5.1.1
    meaning: Characters in SAINT's buffer for tape transfers with word marks.
    values: { 0: no buffer }
    range: [0, 32767]
    release: 0
    needs: [WMIO]
    decks: { SAINT: 50 }
    inert: *saint
