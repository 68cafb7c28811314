; Counts to a million, as a thousand laps of a thousand, within the fragment that Redex models.
((def step 1.0) (def total 0.0) (def lapsLeft -1000.0) (def finished 0.0)
 (while0 finished
   (block
     (def left -1000.0) (def lapDone 0.0)
     (while0 lapDone
       (block
         (total = (total + step))
         (left = (left + step))
         (if0 left (lapDone = 1.0) (lapDone = 0.0))))
     (lapsLeft = (lapsLeft + step))
     (if0 lapsLeft (finished = 1.0) (finished = 0.0))))
 total)
