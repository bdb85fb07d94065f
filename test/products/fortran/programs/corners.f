C     CORNERS OF THE STANDARD.
      EXTERNAL DSQRT
      INTEGER AIMAG, H, FUNCTION(2), A1(2,2,2)
      REAL INT
      LOGICAL L1, L2(2), LF
      DOUBLE PRECISION DH, DF, D1
      COMPLEX CF, C1, CA(2)
      DIMENSION IFMT(6), ABS(2)
      COMMON /SHORT/ N1 /CORNER/ X1 /SHORT/ N2
      EQUIVALENCE (A1(2,1,1), K2), (K3, K4), (K4, K2)
      DATA H, DH /2HAB, 12HTWELVE LONG./, L2 /.TRUE., .FALSE./
      DATA IFMT /4H(1X,, 4H2H)(, 4H,I2,, 4HA2 ), 4HJUNK, 4H((((/
      DATA CA /2*(-1.E0, +.5)/, D1 /-.5D+1/
      LF(L1, X) = .NOT. L1 .AND. X .GT. 0.
      DF(D1) = D1 * D1 + 1
      CF(C1, X) = C1 * X - (1., 0.)
      NF(I) = MAX0(I, MOD(I * 7, 5), A1(I,1,1)) + IABS(-I)
      AIMAG = 3
      INT = 2.75
      ABS(2) = -1.0
      FUNCTION(AIMAG - 1) = INT
      K4 = 0009
      A1(1,1,1) = -4
      WRITE (6,1) AIMAG, FUNCTION(2), A1(2,1,1), NF(1), NF(2), +K3
    1 FORMAT (1H 6I4)
      WRITE (6,IFMT) 5, H
      WRITE (6,2) DH, LF(L2(2), INT), LF(.TRUE., 1.), DF(DF(D1)),
     1  CF(CA(2), 2.), CA, DSQRT(ABS(2))
    2 FORMAT (1XA12,2L2,D12.4/1X3(F5.1,F5.1),F5.1)
      N1 = 1
      N2 = 2
      CALL LONGER
      I = -7
      J = 2
      WRITE (6,1) I / J, -I / J, I / J * J, (I + 1) / (-J), I**J, -J**J
      WRITE (6,1) IFIX(-0.999), IFIX(327.99), (((((J))))), N1
      X = 1.E0 + 1E0 + .1E1 + 10.E-1 + 00001.00000000000000000000
      DO 4 I = 1, 3
      DO 3 J = 1, 3
      IF (J - I) 3, 3, 4
    3 IF (I .EQ. J) X = X * 2
    4 CALL BUMP(X)
      WRITE (6,5) X, I
    5 FORMAT (1X, F6.1, I3, 2(/), 1X, 2(2(1H*), 1H-))
      WRITE (6,6) ((A1(I,1,1), I, I = 1, 2), (J), J = 1, 2)
    6 FORMAT (2(1X, 2(I3), 1H,), I2)
      GO TO 7
    7 END
      SUBROUTINE LONGER
      COMMON /SHORT/ M(2)
      M(1) = M(1) * 10 + M(2)
      END
      SUBROUTINE BUMP(X)
      X = X + 1
      END
      FUNCTION DSQRT(X)
      DSQRT = X * 4
      END
