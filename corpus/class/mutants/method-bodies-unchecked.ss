((class A ()
   (method m ()
     odd))
 0.0)
