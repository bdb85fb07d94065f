C     FUNCTIONS, SUBROUTINES, STATEMENT FUNCTIONS AND THEIR ARGUMENTS.
      EXTERNAL CUBE, SHOW, DIM
      DOUBLE PRECISION HALF, DSUM, D, DD(3)
      COMPLEX TURN, ROT, W
      LOGICAL ODD, INSIDE
      DIMENSION A(2,3), B(3,2), C(2,2), K(4)
      HYP(X, Y) = SQRT(X**2 + Y**2)
      HYP3(X, Y, Z) = HYP(HYP(X, Y), Z)
      NEXT(I) = I + K(2)
      HALF(D) = D / 2
      ROT(W) = W * (0.0, 1.0)
      INSIDE(X) = X .GT. 0.0 .AND. X .LT. TOP
      DATA A /1., 2., 3., 4., 5., 6./, B /6., 5., 4., 3., 2., 1./
      DATA K /1, 2, 3, 4/, DD /1D0, 1D-10, 1D-20/
      X = 100.0
      TOP = 2.0
      WRITE (6,1) HYP3(1., 4., 8.), HYP(HYP(3., 4.), HYP(12., 0.)), X
      WRITE (6,2) NEXT(NEXT(1)) * NEXT(K(4)), INSIDE(1.), INSIDE(3.),
     1  ODD(K(3))
      CALL MATMUL(A, B, C, 2, 3)
      WRITE (6,1) C, AREA(CUBE, 0.0, 2.0), PASSON(CUBE), DIM(1., 2.)
      CALL TWICE(SHOW, K(2))
      CALL SWAP(K(1), K(K(3) + 1))
      I = 5
      CALL SWAP((I), K(2))
      CALL SHOW(I * 1000 + K(1) * 100 + K(2) * 10 + K(4))
      WRITE (6,3) HALF(DSUM(DD, 3)), ROT(TURN((2.0, 1.0), 3))
      CALL SAY(16HPASSED AS TEXT. , 2)
      I = KOUNT(0)
      I = KOUNT(0)
      CALL SHOW(I)
    1 FORMAT (1X, 8F10.4)
    2 FORMAT (1X, I5, 3L2)
    3 FORMAT (1X, D30.22, 2F8.2)
      END
      SUBROUTINE MATMUL(A, B, C, N, M)
      DIMENSION A(N,M), B(M,N), C(N,N)
      DO 10 I = 1, N
      DO 10 J = 1, N
      C(I,J) = 0.0
      DO 10 K = 1, M
   10 C(I,J) = C(I,J) + A(I,K) * B(K,J)
      WRITE (6,1) B, A(2,3), A(N,1)
    1 FORMAT (1X, 8F4.0)
      END
      FUNCTION AREA(F, A, B)
      AREA = F(A) + F(B)
      AREA = (AREA + 4.0 * F((A + B) / 2.0)) * (B - A) / 6.0
      RETURN
      END
      FUNCTION PASSON(G)
      EXTERNAL G
      PASSON = AREA(G, 1.0, 3.0)
      END
      REAL FUNCTION CUBE(X)
      CUBE = X**3
      END
      FUNCTION DIM(X, Y)
      DIM = X - 10 * Y
      END
      LOGICAL FUNCTION ODD(N)
      ODD = .FALSE.
      IF (N / 2 * 2 .EQ. N) RETURN
      ODD = .TRUE.
      END
      DOUBLE PRECISION FUNCTION DSUM(V, N)
      DOUBLE PRECISION V(1)
      DSUM = 0
      DO 1 I = 1, N
    1 DSUM = DSUM + V(I)
      END
      FUNCTION TURN(Z, N)
      COMPLEX TURN, Z
      TURN = Z**N + AIMAG(Z)
      END
      SUBROUTINE TWICE(S, N)
      CALL S(N)
      CALL S(N + 1)
      END
      SUBROUTINE SHOW(N)
      WRITE (6,1) N
    1 FORMAT (5H SHOW, I6)
      END
      SUBROUTINE SWAP(I, J)
      K = I
      I = J
      J = K
      END
      SUBROUTINE SAY(TEXT, N)
      DIMENSION TEXT(N)
      WRITE (6,1) TEXT
    1 FORMAT (1X, 2A8)
      END
      FUNCTION KOUNT(I)
      DATA N /40/
      N = N + 1
      KOUNT = N + I
      END
