C     BLANKS MEAN NOTHING, NO WORD IS RESERVED, AND 73-80 ARE IGNORED.  CRD00010
      P R O G R A M  C A R D S                                          CRD00020
      DIM ENSION IF(3), FORMAT(2), DO10I(2), READ(2)                    CRD00030
      IN TE GER END, GO TO, FORMAT, CALL, DO 10 J, REAL, STOP           CRD00040
      INTEGER PRINT                                                     CRD00050
      DATA PRINT / 6 /                                                  CRD00060
      END = 1 2 3                                                       CRD00070
      GO TO = END + 1                                                   CRD00080
      IF (2) = 7                                                        CRD00090
      IF (IF(2) .E Q. 7) IF (1) = 8                                     CRD00100
    5 FORMAT (1) = 9                                                    CRD00110
      DO 10 J = 1.5                                                     CRD00120
      DO 10 I (2) = 2 . 5 E + 0 1                                       CRD00130
      CALL = 4                                                          CRD00140
      REAL = 5                                                          CRD00150
      STOP = 6                                                          CRD00160
      READ (1) = .5                                                     CRD00170
      D O 9 9 E 1 0       = 1.5                                         CRD00180
      N = 0                                                             CRD00190
      DO 99999 K = 1 , 1 0                                              CRD00200
99999 N = N + K                                                         CRD00210
      GO TO 0 0 7                                                       CRD00220
      N = 0                                                             CRD00230
 0 7 0WRITE (PRINT, 1) END, GOTO, IF(1), IF(2), FORMAT(1), DO10J,       CRD00240
C     A COMMENT AMONG THE CONTINUATIONS.                                CRD00250
     *  CALL, REAL, STOP, N, DO10I(2), READ(1)                          CRD00260
    1 FOR MAT (1 X, 1 0 I 4, 2 F 6 . 1, 5H A)= , 4H,1H')                CRD00270
      LONGNAME =
     1 1
     2 +2
     3 +3
     4 +4
     5 +5
     6 +6
     7 +7
     8 +8
     9 +9
     A +1
     B 0
     C +11
     D +12
     E +13
     F +14
     G +15
     H +16
     $ +17
     . +18
      IF (1.EQ.1.AND.2..GT.1.E0.AND.1.LT.2) WRITE (6,2) LONG NAME
    2 FORMAT (I5, 58H TEXT THAT RUNS UP TO COLUMN 72 AND THEN GOES ON IN
     1 SEVEN., ' IT''S QUOTED')
      E N D
