// Int and Boolean are not the source's, so a program may declare its own.
class Boolean { not(): Boolean { this } }
class True extends Boolean { not(): Boolean { new False() } }
class False extends Boolean { not(): Boolean { new True() } }
call call call new True().not().not().not()
