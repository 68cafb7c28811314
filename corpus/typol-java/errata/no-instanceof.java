// The source has no rule for `instanceof`.
class Main {
  public static void main(String[] args) {
    System.out.println(args instanceof Object);
  }
}
