C     FORMATTED OUTPUT.
      DIMENSION V(14), FMT(3), N(7)
      DOUBLE PRECISION D
      DATA V /0.0, 1.0, -1.0, 0.1001, 0.09996, 0.99996, 9.9996, -0.0004,
     1  123.456, 9999.6, 12345.678, 1.2345E-12, -6.02E23, 7.7E150/
      DATA FMT /8H(1X, 2(I, 8H3, 1H;),, 8H F5.1)  /
      DATA N /0, 7, -7, 99, -99, 8388607, -8388607/
      DO 10 I = 1, 14
      WRITE (6,1) (V(I), J = 1, 9)
   10 WRITE (6,2) (V(I), J = 1, 8)
    1 FORMAT (1X, F10.3, F6.0, F5.3, F4.3, E12.4, E10.4, E9.4, G12.4,
     1  G10.1)
    2 FORMAT (1X, 1PE12.4, 3PE12.4, -2PE12.4, 2PF12.2, -1PF10.4,
     1  1PG13.4, 0PD12.3, E8.1)
      WRITE (6,3) (N(I), N(I), N(I), I = 1, 7)
    3 FORMAT (1X, I1, I3, I9)
      WRITE (6,4) 0.5, 1.5, 2.5, 0.125, 0.375, 0.25
    4 FORMAT (1X, 3F4.0, 2F6.2, F4.1)
      D = 1D0 / 3
      WRITE (6,5) D, D * 1D200, D / 1D200, D, D
    5 FORMAT (1X, 3D31.23 / 1X, F27.24, G28.20)
C     GROUPS, REVERSION, AND WHERE A FORMAT STOPS.
      WRITE (6,6) (I, I = 1, 17)
    6 FORMAT (5H HEAD, I3 / 2(1X, I2, 2(2H <, I2)), 4H END)
      WRITE (6,7) 1, 2, 3
    7 FORMAT (2H A, I2, 2H B, I2 // 2H C, I2, 2H D, I2, 2H E)
      WRITE (6,8)
    8 FORMAT (/ 6H SLASH, 3X, 1HX /)
      WRITE (6,FMT) 1, 2, 3.0
      WRITE (6,9) FMT(1), FMT(1), FMT(1), .TRUE., .FALSE.
    9 FORMAT (1X, A3, 1H/, A8, 1H/, A11, L1, L4)
      WRITE (6,11) 1.0, 2.0, 3.0
   11 FORMAT (1X, F5.1, (1X, 1PF6.1))
      WRITE (6,12) 1, 2
   12 FORMAT (T20, I2, T2, "QUOTED", I2 : ' NEVER')
      PRINT 13, ((I * J, J = 1, I), I = 1, 3)
   13 FORMAT (1H0, 3I3 / 1H+, 9X, 3I3)
      ASSIGN 14 TO K
      PRINT K
   14 FORMAT (9H1NEW PAGE)
      END
