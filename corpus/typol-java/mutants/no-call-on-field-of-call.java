class Main {
  public static void main(String[] args) {
    Box.of().self.get();
    System.out.println(0);
  }
}
class Box {
  int it;
  Box self = this;
  int get() {
    return it;
  }
  static Box of() {
    return new Box();
  }
}
