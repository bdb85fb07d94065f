C     EVERY GO TO, IF AND DO.
      INTEGER TRAIL(20)
      LOGICAL P, Q, R(4)
      N = 0
      DO 30 K = 1, 6
      I = K - 2
      GO TO (11, 12, 13), I
      TRAIL(K) = 0
      GO TO 30
   11 TRAIL(K) = 10
      GO TO 30
   12 TRAIL(K) = 20
      GO TO 30
   13 TRAIL(K) = 30
   30 CONTINUE
      WRITE (6,900) (TRAIL(K), K = 1, 6)
      ASSIGN 42 TO JUMP
   40 GO TO JUMP, (41, 42, 43)
   41 N = N * 10 + 1
      ASSIGN 43 TO JUMP
      GO TO JUMP
   42 N = N * 10 + 2
      ASSIGN 41 TO JUMP
      GO TO 40
   43 WRITE (6,900) N
      DO 55 K = 1, 3
      X = K - 2
      IF (X) 51, 52, 53
   51 TRAIL(K) = -1
      GO TO 54
   52 TRAIL(K) = 0
      GO TO 54
   53 TRAIL(K) = 1
   54 IF (-(K - 2)) 55, 56, 55
   56 TRAIL(4) = K
   55 CONTINUE
      WRITE (6,900) (TRAIL(K), K = 1, 4)
C     A SHARED LAST STATEMENT, AND STEPS IN VARIABLES.
      N = 0
      M = 3
      DO 60 I = 1, 10, M
      DO 60 J = I, 12, 2
      DO 60 K = 1, J
   60 N = N + I * J - K
      WRITE (6,900) N, I, J, K
      M = -2
      N = 0
      DO 61 I = 9, 1, M
   61 N = N * 10 + I
      DO 62 I = 5, 4
   62 N = -1
      WRITE (6,900) N
C     AN EXTENDED RANGE.
      N = 0
      DO 72 I = 1, 5
      GO TO 80
   71 N = N + L
   72 CONTINUE
      GO TO 90
   80 L = 0
      DO 81 J = 1, I
   81 L = L + J
      GO TO 71
   90 WRITE (6,900) N
      DO 91 I = 1, 4
      P = I .GT. 2
      Q = MOD(I, 2) .EQ. 0
      R(1) = P .AND. Q
      R(2) = P .OR. .NOT. Q
      R(3) = .NOT. (P .AND. .NOT. Q .OR. Q .AND. .NOT. P)
      R(4) = (P)
      IF (.NOT. R(3)) WRITE (6,901) R
      IF (R(3)) IF (I - 2) 91, 91, 92
      GO TO 91
   92 WRITE (6,901) R, P, Q
   91 CONTINUE
      DO 95 I = 1, 3
      DO 95 J = 1, 3
      K = I - 2
      L = 2 - J
      X = K
      Y = L * 0.5
   95 WRITE (6,901) K.LT.L, K.LE.L, K.EQ.L, K.NE.L, K.GT.L, K.GE.L,
     1  X.LT.Y, X.LE.Y, X.EQ.Y, X.NE.Y, X.GT.Y, X.GE.Y,
     2  K.LT.0, K.LE.-1, K.GT.-1, 0.GE.L, -X.LT.0.0, -X.GE.0.0, K.GT.Y
  900 FORMAT (1X, 8I8)
  901 FORMAT (1X, 20L2)
      STOP
      END
