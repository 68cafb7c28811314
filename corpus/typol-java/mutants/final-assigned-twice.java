class Main {
  public static void main(String[] args) {}
}
class ZoddB {
  final int it;
  {
    it = 1;
    it++;
  }
}
