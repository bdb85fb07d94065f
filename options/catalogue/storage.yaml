topic: Mass storage
options:
  MST:
    section: II-2.3.33A
    form: macro
    meaning: The mass storage table, one macro call for each drive. The release has 5.
    accepts: the site's mst list
    release: 5
    decks: { CIO: [283, 287] }
    dependency: One entry for each mass storage unit of the AUT.
  RATL:
    section: II-2.3.59
    meaning: The number of MST entries, as CIO knows it.
    range: [1, 50]
    release: 5
    decks: { CIO: 261 }
    dependency: Equals the number of MST entries.
  NRATL:
    section: II-2.3.45
    meaning: The number of MST entries that OCAREM has room for.
    range: [1, 50]
    release: 9
    decks: { MISC1: 4, AE: 3 }
    dependency: At least RATL.
  MS:
    section: II-2.3.33
    meaning: Reaches a 3234 controller over whichever of its two channels is free.
    values: { 0: one channel, 1: two channels }
    release: 1
    decks: { CIO: 263 }
    dependency: 1 needs a 3234 whose units name two channels.
  MS3234:
    section: II-2.3.34
    meaning: Includes the driver's code for the 3234 controller of the 853, 854 and 813.
    values: &included { 0: left out, 1: included }
    release: 1
    decks: { DRIVMS: 15 }
    dependency: &present 1 where the site has such a device.
  MS3553:
    section: II-2.3.35
    meaning: Includes the driver's code for the 3553 controller of the 841.
    values: *included
    release: 1
    decks: { DRIVMS: 14 }
    dependency: 1 where the site has an 841, unless its interlace is 1:1.
  DT841:
    section: II-2.3.14
    meaning: Gives OCAREM room for the track map of an 841.
    values: *included
    release: 1
    decks: { MISC2: 19 }
    dependency: *present
  DT813:
    section: II-2.3.13
    meaning: Gives OCAREM room for the track map of an 813 or 814.
    values: *included
    release: 0
    decks: { MISC2: 20 }
    dependency: *present
  INTRLACE:
    section: II-2.3.21
    meaning: The sector interlace of the 841.
    octal: true
    values: { 8: "1:1", 10: "2:1", 12: "4:1", 14: "8:1" }
    release: 10
    decks: { DRIVMS: 16 }
    dependency: The interlace with which the packs' addresses were written.
    inert: &rotation the emulated packs do not rotate, so the order of sectors on a track changes nothing
  MSBIAS:
    section: II-2.3.36
    meaning: How many sectors ahead of the wanted one a seek reports its end.
    values: { 0: no lead, 1: a 3500 with 841s, 2: most systems, 6: a 3150 without enhanced block control }
    range: [0, 31]
    release: 2
    decks: { CIO: 262 }
    dependency: Depends on the speed of the computer and its channels.
    inert: *rotation
  MFS:
    section: II-2.3.29A
    meaning: The most tracks that one file may have.
    range: [1, 32767]
    release: 4028
    decks: { CIO: 328 }
  SEGCNT:
    section: II-2.3.65
    meaning: The most segments that one file may have.
    range: [1, 63]
    release: 63
    decks: { MISC1: 3, AE: 4 }
    dependency: The site's msc limits it too.
  FGFDTL:
    section: II-2.3.17
    meaning: Words for the batch job's open files. A file takes 8, and 3 for each segment.
    range: [0, 32767]
    release: 350
    decks: { CIO: 329 }
    dependency: At least 33, for files 54 to 56. The resident must fit in core.
  CLASSR:
    section: II-2.3.9A
    meaning: Recognizes class-R packs, which carry their own labels and can move between systems.
    values: { 0: not recognized, 1: recognized }
    release: 0
    decks: { JOBCTL: 23, MISC1: 5, MISC3: 3 }
    dependency: With logical MSIO, TPOVSIZE must grow.
  MSEC:
    section: II-2.3.36A
    form: OCT
    meaning: The system's access and modification privacy codes.
    accepts: "two codes of four letters or digits, as in [READ, WRIT], or two words of eight octal digits"
    release: "0,0"
    decks: { CIO: 378 }
