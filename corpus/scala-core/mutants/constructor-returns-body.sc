class Statics {}
new Statics()
