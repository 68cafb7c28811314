// `Main` may have no fields.
class Main extends Object { int n # void main() { () } }
