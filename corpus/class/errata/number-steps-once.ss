; As printed, a number steps to itself for ever.
(1.0)
