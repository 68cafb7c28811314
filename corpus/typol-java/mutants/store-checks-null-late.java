class Main {
  public static void main(String[] args) {
    int u = 0;
    Cell c = null;
    try {
      c.it = u++;
    } catch (NullPointerException e) {}
    System.out.println(u);
  }
}
class Cell {
  int it;
}
