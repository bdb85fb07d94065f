topic: Products
options:
  CMP:
    section: II-2.3.11
    meaning: RDT entries for COMPASS.
    values: { 0: left out, 5: installed }
    release: 5
    decks: { EXEC: 10 }
    product: COMPASS
    dependency: &listed Follows the site's products.
  FTN:
    section: II-2.3.19
    meaning: RDT entries for MS FORTRAN.
    values: { 0: left out, 7: installed }
    release: 7
    decks: { EXEC: 11 }
    product: FORTRAN
    dependency: *listed
  UFTN:
    section: II-2.3.80
    meaning: RDT entries for ANSI FORTRAN.
    values: { 0: left out, 9: installed }
    release: 9
    decks: { EXEC: 14 }
    product: UFORTRAN
    dependency: Follows the site's products. ANSI FORTRAN needs 32K.
  ZROSUPOC:
    section: II-2.3.82
    meaning: How FORTRAN prints the leading zeros of an octal field.
    values: { 0: printed, 1: "suppressed, as by any value but 0" }
    range: [0, 32767]
    release: 0
    decks: { BCDOUT: 4 }
  MZEROSUP:
    section: II-2.3.43
    meaning: How FORTRAN prints a negative zero.
    values: { 0: as -0, 1: "as 0, as does any value but 0" }
    range: [0, 32767]
    release: 0
    decks: { BCDOUT: 5 }
  MSOS.4:
    section: II-2.3.37
    meaning: The system under which PLIBEDIT is to run.
    values: { 0: MSOS 5, 1: MSOS 4 }
    release: 0
    decks: { PLIBEDIT: 5 }
    dependency: With 1, PLIBEDIT refuses to run under MSOS 5.
