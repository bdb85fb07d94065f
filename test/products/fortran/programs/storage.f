C     COMMON, EQUIVALENCE, DATA AND BLOCK DATA.
      IMPLICIT INTEGER (A-C), LOGICAL (L)
      DOUBLE PRECISION D(2)
      COMPLEX Z
      DIMENSION M(2,3,2), MM(12), PARTS(2), ATAIL(4), BEFORE(5), C(3)
      COMMON IONE, ITWO /NAMED/ A(4), X, D, Z, L // ITHREE
      COMMON /TEXT/ WORDS(3), KEY(2)
      EQUIVALENCE (M(1,1,1), MM(1)), (Z, PARTS), (ITHREE, ATAIL(2))
      EQUIVALENCE (BEFORE(4), C(1)), (C(3), LAST1), (M(2,2,2), MID)
      INTEGER LAST1
      DIMENSION SQ(3,3), NEG(-2:2)
      DATA MM /3*1, 2, 3, 4, 2*-5, 6, +7, 8, 9/, BEFORE(5) /55/
      DATA ((SQ(I,J), J = 1, 3), I = 1, 3) /1., 2., 3., 4, 5, 6, 3*0.5/
      DATA NEG /-2, -1, 0, 1, 2/ LAST1 /66/
      WRITE (6,1) M, MID, C(2), C(3)
      WRITE (6,2) SQ
      WRITE (6,1) A, (NEG(I), NEG(-I), I = 1, 2)
      WRITE (6,3) X, D, Z, PARTS(2), L
      WRITE (6,4) WORDS, KEY
      DO 10 I = 1, 4
   10 ATAIL(I) = 100 * I
      IONE = 1
      CALL OTHER
      WRITE (6,1) ITWO, ITHREE, ATAIL(4), A(2)
      DO 20 I = 1, 2
      DO 20 J = 1, 3
      DO 20 K = 1, 2
   20 M(I,J,K) = 100 * I + 10 * J + K
      I = 1
      WRITE (6,1) MM, M(I+1,2*I+1,3-I), MM(M(I,I,I)/37), MM(2*I-1)
    1 FORMAT (1X, 15I5)
    2 FORMAT (1X, 9F5.1)
    3 FORMAT (1X, F8.3, 2D26.17, 3F6.2, L3)
    4 FORMAT (1X, 3A8, 1H/, 2A4, 1H/)
      END
      SUBROUTINE OTHER
      COMMON K(5) /NAMED/ N1, N2
      K(5) = K(1) + K(2) + K(3) + K(4) + K(5)
      N2 = -N1
      RETURN
      END
      BLOCK DATA
      INTEGER A
      DOUBLE PRECISION D
      COMPLEX Z
      LOGICAL L
      COMMON /NAMED/ A(4), X, D(2), Z, L /TEXT/ WORDS(3), KEY(2)
      DATA A(1), A(2), A(3), A(4) /11, 22, 33, -44/, X /-2.125/
      DATA D /1.2345678901234567D10, -7D-3/, Z /(1.5, -2.5)/, L /.TRUE./
      DATA WORDS /8HCONTROL , 4HDATA, 8H3 / ,(0)/, KEY /2*3HAB /
      END
