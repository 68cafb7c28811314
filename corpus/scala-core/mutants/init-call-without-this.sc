class Ka {}
call new Ka().init()
