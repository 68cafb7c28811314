class Once {}
new Once()
