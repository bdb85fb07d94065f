C     FORMATTED INPUT.
      DIMENSION K(8), X(6), FMT(4), NAME(3)
      DOUBLE PRECISION D, E
      COMPLEX Z
      LOGICAL L(4)
      READ (5,1) N, (K(I), I = 1, N)
    1 FORMAT (I2, (3I5))
      WRITE (6,2) N, (K(I), I = 1, N)
    2 FORMAT (1X, 9I9)
      DO 10 J = 1, 3
      READ 3, X
    3 FORMAT (3F10.2, 2E10.3, G10.1)
   10 WRITE (6,4) X
    4 FORMAT (1X, 6E17.8)
      READ (5,5) X
    5 FORMAT (2PF6.1, F6.1, E8.1, -1PF6.0, 0PF6.0, 3X, F3.3)
      WRITE (6,4) X
      READ (5,6) D, E, Z, L
    6 FORMAT (2D30.0 / 2F5.1, 4L5)
      WRITE (6,7) D, E, Z, L, D .EQ. 3.14159265358979323846264D0
    7 FORMAT (1X, 2D32.23, 2F6.1, 5L2)
      READ (5,9) FMT, NAME(1), NAME(2), X(1)
    9 FORMAT (4A8 / A2, A4, A10)
      WRITE (6,FMT) NAME(1), NAME(2), X(1)
      SUM = 0
   20 READ (5,11,END=30,ERR=25) Y
   11 FORMAT (F5.0)
      SUM = SUM + Y
      GO TO 20
   25 WRITE (6,12)
   12 FORMAT (9H BAD CARD)
      GO TO 30
   30 WRITE (6,4) SUM
      END
