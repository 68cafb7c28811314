class Main {
  public static void main(String[] args) {
    int u = 0;
    u = new Relay(u).it;
  }
}
class Relay {
  int it;
  Relay() {}
  Relay(int n) {
    this();
  }
}
