#lang racket/base
(require racket/match)

(define (run items env)
  (define (value expression)
    (match expression
      [(list x '+ y) (+ (value x) (value y))]
      [(list x '/ y) (/ (value x) (value y))]
      [atom (hash-ref env atom atom)]))
  (match items
    [(cons (list 'def name expression) rest) (run rest (hash-set env name (value expression)))]
    [(list expression) (value expression)]))

(define result (run (read) (hash)))
(writeln (if (rational? result) result "run-time error"))
