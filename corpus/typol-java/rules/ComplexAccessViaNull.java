class Main {
  public static void main(String[] args) {
    Box u = null;
    int w = u.it;
  }
}
class Box {
  int it;
}
