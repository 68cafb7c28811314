// Java prints 0.
class Main {
  public static void main(String[] args) {
    int[] Ruler = {};
    System.out.println(Ruler.length);
  }
}
class Ruler { static int length = 30; }
