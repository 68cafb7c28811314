class Main {
  public static void main(String[] args) {
    Box u = null;
    u.get();
  }
}
class Box {
  int it;
  int get() {
    return it;
  }
}
