!false
