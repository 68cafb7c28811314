// Unusual ways to write usual things.
;
class Main {
  public static void main(String[] args) {
    System.out.println(1e1_0 + 0_7 + 09.5 + 0x1e+1);
    System.out.println("\0" == "\u0000");
    Main java = new Main();
    int Math = 2, record = 3;
    record = (java.size) - Math + (record);
    System.out.println(record);
  }
  int size = 7;
}
