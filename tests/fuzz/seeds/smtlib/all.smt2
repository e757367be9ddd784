(set-logic QF_NRA) ; a comment
(set-info :source "a ""text""")
(declare-const x Real)
(declare-fun |y 1| () Real)
(define-fun f ((v Real) (b Bool)) Bool (ite b (> (^ v 2) 0.5) (distinct v 1 (- 2))))
(assert (let ((r (+ (* x x) (/ |y 1| 4)))) (=> (f r true) (xor (<= 0 r 4) (not (= x 1))))))
(assert (! (or false (and (< x 3) (>= x (- 3)))) :named n))
(check-sat)
