#lang racket
;; CESK machine for the def / assignment / if0 / while0 / block / addition fragment
;; of the class language. A state is (C E S K); K is a stack of frames (defs stmts r env).
;; Nested blocks return `$`. Objects, ==, / and PITCH are left out.
(require redex/reduction-semantics)
(provide L run close)

(define-language L
  (p ::= ((d ...) (s ...) e))
  (d ::= (def x e))
  (s ::= (x = e) (if0 e s s) (while0 e s) (block (d ...) (s ...)))
  (e ::= n x (x + x))
  (n ::= real)
  (x ::= variable-not-otherwise-mentioned)
  (C ::= † e)
  (E ::= ((x natural) ...))
  (S ::= (n ...))
  (r ::= e $)
  (K ::= mt ((d ...) (s ...) r E K)))

(define-metafunction L
  [(loc ((x natural) any ...) x) natural]
  [(loc (any_0 any ...) x) (loc (any ...) x)])
(define-metafunction L
  [(val E S x) ,(list-ref (term S) (term (loc E x)))])

(define step
  (reduction-relation L
    (--> († E S (((def x e) d ...) any_s r E_k K)) (e E S (((def x e) d ...) any_s r E_k K)) "def-search")
    (--> (n (any_b ...) (n_s ...) (((def x e) d ...) any_s r E_k K))
         († ((x ,(length (term (n_s ...)))) any_b ...) (n_s ... n) ((d ...) any_s r E_k K)) "def-bind")
    (--> († E S (() ((block any_d any_s) s ...) r E_k K))
         († E S (any_d any_s $ E (() (s ...) r E_k K))) "block-enter")
    (--> († E S (() () $ E_k K)) († E_k S K) "block-exit")
    (--> († E S (() () e E_k mt)) (e E S mt) "return")
    (--> († E S (() ((x = e) s ...) r E_k K)) (e E S (() ((x = e) s ...) r E_k K)) "assign-search")
    (--> (n E S (() ((x = e) s ...) r E_k K))
         († E ,(list-set (term S) (term (loc E x)) (term n)) (() (s ...) r E_k K)) "assign")
    (--> († E S (() ((while0 e s_b) s ...) r E_k K)) (e E S (() ((while0 e s_b) s ...) r E_k K)) "while-search")
    (--> (n E S (() ((while0 e s_b) s ...) r E_k K)) († E S (() (s_b (while0 e s_b) s ...) r E_k K))
         (side-condition (zero? (term n))) "while-true")
    (--> (n E S (() ((while0 e s_b) s ...) r E_k K)) († E S (() (s ...) r E_k K))
         (side-condition (not (zero? (term n)))) "while-false")
    (--> († E S (() ((if0 e s_t s_f) s ...) r E_k K)) (e E S (() ((if0 e s_t s_f) s ...) r E_k K)) "if-search")
    (--> (n E S (() ((if0 e s_t s_f) s ...) r E_k K)) († E S (() (s_t s ...) r E_k K))
         (side-condition (zero? (term n))) "if-then")
    (--> (n E S (() ((if0 e s_t s_f) s ...) r E_k K)) († E S (() (s_f s ...) r E_k K))
         (side-condition (not (zero? (term n)))) "if-else")
    (--> (x E S K) ((val E S x) E S K) "var")
    (--> ((x_1 + x_2) E S K) (,(+ (term (val E S x_1)) (term (val E S x_2))) E S K) "add")))

(define (load p) (match-let ([(list ds ss e) p]) `(† () () (,ds ,ss ,e () mt))))

;; Returns the outcome (a number, 'fuel, 'stuck or 'ambiguous) and the steps taken.
(define (run p fuel)
  (let loop ([st (load p)] [i 0])
    (match* (st (apply-reduction-relation step st))
      [((list (? real? n) _ _ 'mt) '()) (values n i)]
      [(_ '()) (values 'stuck i)]
      [(_ (list next)) (if (= i fuel) (values 'fuel i) (loop next (add1 i)))]
      [(_ _) (values 'ambiguous i)])))

;; Rebinds free variables, as redex-check's #:prepare, and makes literals doubles.
(define (close p)
  (define (var x xs) (if (memq x xs) x (list-ref xs (random (length xs)))))
  (define (exp e xs)
    (match e
      [(? real?) (exact->inexact e)]
      [(list a '+ b) (list (var a xs) '+ (var b xs))]
      [x (var x xs)]))
  (define (defs ds xs)
    (for/fold ([out '()] [xs xs] #:result (values (reverse out) xs)) ([d ds])
      (values (cons `(def ,(second d) ,(exp (third d) xs)) out) (cons (second d) xs))))
  (define ((stmt xs) s)
    (match s
      [(list x '= e) (list (var x xs) '= (exp e xs))]
      [(list 'if0 e a b) (list 'if0 (exp e xs) ((stmt xs) a) ((stmt xs) b))]
      [(list 'while0 e a) (list 'while0 (exp e xs) ((stmt xs) a))]
      [(list 'block ds ss) (let-values ([(ds xs) (defs ds xs)]) (list 'block ds (map (stmt xs) ss)))]))
  (match-let ([(list ds ss e) p])
    (let-values ([(ds xs) (defs ds '(z))])
      (list (cons '(def z 0.0) ds) (map (stmt xs) ss) (exp e xs)))))
