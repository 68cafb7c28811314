#lang racket
;; PLT Redex's speed on the class machine, per CPU second, as one line of JSON.
;; Usage: racket bench.rkt PROGRAM.ss STEPS ATTEMPTS
(require json redex/reduction-semantics "cesk.rkt")

(define (per-second work)
  (collect-garbage)
  (define-values (counts cpu-ms _real _gc) (time-apply work '()))
  (round (/ (* 1000 (first counts)) (max 1 cpu-ms))))

;; From the concrete syntax to the model's, which keeps declarations and statements in two lists.
(define (body items)
  (define-values (defs stmts) (splitf-at items (match-lambda [(cons 'def _) #t] [_ #f])))
  (list defs (map statement stmts)))

(define (statement s)
  (match s
    [(list 'block items ...) (cons 'block (body items))]
    [(list 'if0 e a b) (list 'if0 e (statement a) (statement b))]
    [(list 'while0 e a) (list 'while0 e (statement a))]
    [assignment assignment]))

;; Only the start of the run: the whole would take minutes, and Redex slows as the store grows.
(define ((first-steps file steps))
  (match-define (list items ... result) (file->value file))
  (define-values (outcome taken) (run (append (body items) (list result)) steps))
  (unless (eq? outcome 'fuel) (error 'bench "the run ended early: ~a" outcome))
  taken)

;; Random programs of about 60 nodes, each run for at most 200 steps.
(define ((checked-programs attempts))
  (random-seed 1)
  (define verdict
    (redex-check L p #:ad-hoc
                 (let-values ([(outcome _steps) (run (term p) 200)])
                   (not (memq outcome '(stuck ambiguous))))
                 #:prepare close #:attempts attempts #:print? #f))
  (unless (eq? verdict #t) (error 'bench "the check ended early: ~a" verdict))
  attempts)

(command-line
 #:args (file steps attempts)
 (write-json
  (hash 'steps_per_second (per-second (first-steps file (string->number steps)))
        'programs_per_second (per-second (checked-programs (string->number attempts)))))
 (newline))
