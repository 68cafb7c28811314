class Main {
  public static void main(String[] args) {
    Cell c = null;
    try {
      c.it++;
    } catch (NullPointerException e) {}
    System.out.println(0);
  }
}
class Cell {
  int it;
}
