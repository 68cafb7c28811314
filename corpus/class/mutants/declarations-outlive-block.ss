((class ZoddB ()
   (method peek ()
     (while0 this
       (block
         (def oddCb this)
         (this = oddCb)))
     oddCb))
 0.0)
