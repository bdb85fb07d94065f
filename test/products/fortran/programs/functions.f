C     THE INTRINSIC AND BASIC EXTERNAL FUNCTIONS, POWERS AND MIXED MODE.
      DOUBLE PRECISION D, E
      COMPLEX Z, W
      DO 10 K = 1, 2
      S = 2 * K - 3
      I = 17 * S
      J = 5
      X = 7.3 * S
      Y = 2.1
      D = 7.3D0 * S
      E = 2.1D0
      Z = CMPLX(X / 4, Y)
      W = (0.6, -1.7)
      WRITE (6,1) IABS(I), INT(X), IFIX(-X), IDINT(D), MOD(I, J),
     1  MOD(I, -J), MAX0(I, J, 3), MIN0(I, J, 3), MAX1(X, Y),
     2  MIN1(X, Y, 1.), ISIGN(J, I), ISIGN(I, -J), IDIM(I, J), I / J
      WRITE (6,1) I**2, I**3, J**(K - 2), (-1)**(I), 2**(J + 15), 0**K,
     1  -J**2, 2**3**2, I - J - 1, 100 / J / 3
      WRITE (6,2) ABS(X), AINT(X), AMOD(X, Y), AMAX0(I, J), AMIN0(I, J),
     1  AMAX1(X, Y, -1.), AMIN1(X, Y), FLOAT(I), SIGN(Y, X), DIM(X, Y),
     2  SNGL(D), REAL(Z), AIMAG(Z), CABS(Z), EXP(X / 2), ALOG(Y),
     3  ALOG10(Y), SIN(X), COS(X), TAN(X), TANH(X / 9), SQRT(Y),
     4  ATAN(X), ATAN2(X, -Y), Y**X / 9, X**(-J), Y**J, J**Y, I / J * Y,
     5  I * Y / J
      WRITE (6,3) DABS(D), DMAX1(D, E), DMIN1(D, E, 0D0), DSIGN(E, D),
     1  DBLE(AINT(X)), DMOD(D, E), DEXP(D), DLOG(E), DLOG10(E), DSIN(D),
     2  DCOS(D), DSQRT(E), DATAN(D), DATAN2(D, -E), D + E, D - E, D * E,
     3  D / E, -D, D**J, D**(-2), E**D, D + I, 0.5 - D
      WRITE (6,2) CONJG(Z), CEXP(Z), CLOG(Z), CSIN(Z), CCOS(Z),
     1  CSQRT(Z), CSQRT(CONJG(Z)), Z + W, Z - W, Z * W, Z / W, -Z, Z**3,
     2  Z**(-2), Z**W, Z * X, Y / Z, Z + I
      I = D
      X = D
      Y = Z
      W = X
      E = J
      WRITE (6,4) I, X, Y, W, E, D .LT. E, D .GT. X * 2, Z .EQ. Z,
     1  Z .NE. CONJG(Z)
   10 CONTINUE
    1 FORMAT (1X, 14I8)
    2 FORMAT (1X, 6F14.7)
    3 FORMAT (1X, 3D30.20)
    4 FORMAT (1X, I4, 5F8.3, 4L2)
      END
