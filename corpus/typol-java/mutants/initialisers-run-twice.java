class Main {
  public static void main(String[] args) {
    System.out.println(new Relay().it);
  }
}
class Relay {
  int it = 1;
  Relay() {
    this(0, 1);
  }
  Relay(int n, int k) {
    it += k;
  }
}
