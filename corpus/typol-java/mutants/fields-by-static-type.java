class Main {
  public static void main(String[] args) {
    Flag g = new Dial();
    if (g.on) ;
    System.out.println(0);
  }
}
class Flag {
  boolean on;
}
class Dial extends Flag {
  int on;
}
