class Main {
  public static void main(String[] args) {
    Object u = new Box();
    String w = (String) u;
  }
}
class Box {}
