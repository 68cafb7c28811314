class Main {
  public static void main(String[] args) {
    Box u = null;
    u.it = 1;
  }
}
class Box {
  int it;
}
