((class A ()
   (method m ()
     (this isa Missing)))
 0.0)
