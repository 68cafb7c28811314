class Main {
  public static void main(String[] args) {
    int u = 0;
    int[] Ruler = {};
    u += Ruler.length;
    System.out.println(u);
  }
}
class Ruler {
  static int length = 1;
}
