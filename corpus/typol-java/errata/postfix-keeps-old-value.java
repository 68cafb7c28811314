// Java prints false.
class Main {
  public static void main(String[] args) {
    double tiny = 1e-20;
    System.out.println(tiny++ == 0);
  }
}
