C     RECORDS ON UNITS 1 AND 2, WHICH MAY BE TAPES OR FILES.
      DIMENSION A(300), K(40), LINE(30)
      DOUBLE PRECISION D
      DO 10 I = 1, 40
      WRITE (1,1) I, (I * J, J = 1, 12)
    1 FORMAT (13I6)
      DO 5 J = 1, 300
    5 A(J) = I + J / 4.0
      N = MOD(I * 67, 300) + 1
      D = I / 3D0
   10 WRITE (2) N, D, (A(J), J = 1, N)
      ENDFILE 1
      REWIND 1
      REWIND 2
      DO 20 I = 1, 40
      READ (1,1) (K(J), J = 1, 13)
      READ (2) N, D, (A(J), J = 1, N)
   20 IF (MOD(I, 8) .EQ. 0) WRITE (6,2) K(1), K(13), N, D, A(1), A(N)
    2 FORMAT (1X, 3I6, F25.20, 2F9.2)
      DO 30 I = 1, 17
      BACKSPACE 1
   30 BACKSPACE 2
      READ (1,1) K(1)
      READ (2) N
      READ (2)
      READ (2) M, D
      WRITE (6,2) K(1), N, M, D
C     A WRITE MAKES ITS RECORD THE LAST.
      WRITE (1,3) (J, J = 1, 60)
    3 FORMAT (60I5)
      WRITE (2) 7, 8
      BACKSPACE 2
      READ (2) I, J
      BACKSPACE 1
      READ (1,3) (L, M = 1, 60)
      WRITE (6,2) I, J, L
      REWIND 1
      BACKSPACE 1
      N = 0
   40 READ (1,4,END=50) LINE
    4 FORMAT (30A4)
      N = N + 1
      GO TO 40
   50 BACKSPACE 1
      WRITE (1,1) -1
      REWIND 1
      DO 60 I = 1, N
   60 READ (1,1)
      READ (1,1) L
      REWIND 2
      M = 0
   70 READ (2,END=80)
      M = M + 1
      GO TO 70
   80 WRITE (6,2) N, L, M
      END
