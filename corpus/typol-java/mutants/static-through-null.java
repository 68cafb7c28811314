class Main {
  public static void main(String[] args) {
    int u = 0;
    Cell c = null;
    u += c.all;
    System.out.println(u);
  }
}
class Cell {
  static int all;
}
