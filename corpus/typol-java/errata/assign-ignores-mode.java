// As printed, `assign` finds a class only through an object.
class Main {
  static int count;
  public static void main(String[] args) {
    count = 1;
    System.out.println(count);
  }
}
