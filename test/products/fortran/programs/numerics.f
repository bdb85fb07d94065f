C     A SIEVE, A SORT, AN ELIMINATION AND AN ORBIT.
      LOGICAL PRIME(1000)
      DIMENSION K(60), H(5,6)
      DOUBLE PRECISION H, F
      DO 10 I = 1, 1000
   10 PRIME(I) = .TRUE.
      N = 0
      DO 20 I = 2, 1000
      IF (.NOT. PRIME(I)) GO TO 20
      N = N + 1
      LAST = I
      DO 15 J = I, 1000, I
   15 PRIME(J) = .FALSE.
   20 CONTINUE
      WRITE (6,1) N, LAST
      L = 1
      DO 30 I = 1, 60
      L = MOD(L * 125, 2796)
   30 K(I) = L - 1400
      DO 40 I = 2, 60
      L = K(I)
      J = I
   35 IF (K(J-1) .LE. L) GO TO 40
      K(J) = K(J-1)
      J = J - 1
      IF (J .GT. 1) GO TO 35
   40 K(J) = L
      WRITE (6,1) K
      DO 50 I = 1, 5
      H(I,6) = 1
      DO 50 J = 1, 5
   50 H(I,J) = 1D0 / (I + J - 1)
      DO 60 I = 1, 5
      DO 60 J = 1, 5
      IF (J .EQ. I) GO TO 60
      F = H(J,I) / H(I,I)
      DO 55 L = I, 6
   55 H(J,L) = H(J,L) - F * H(I,L)
   60 CONTINUE
      WRITE (6,2) (H(I,6) / H(I,I), I = 1, 5)
      X = 1.0
      Y = 0.0
      U = 0.0
      V = 1.1
      DO 70 I = 1, 200
      R = (X * X + Y * Y)**1.5
      U = U - 0.02 * X / R
      V = V - 0.02 * Y / R
      X = X + 0.02 * U
   70 Y = Y + 0.02 * V
      WRITE (6,3) X, Y, ATAN2(Y, X)
    1 FORMAT (1X, 15I6)
    2 FORMAT (1X, 5F22.14)
    3 FORMAT (1X, 3F11.6)
      END
