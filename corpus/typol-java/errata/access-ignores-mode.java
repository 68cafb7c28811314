// As printed, rule 10 finds a class only through an object.
class Main {
  static int[] sizes = {1};
  public static void main(String[] args) {
    System.out.println(sizes.length);
  }
}
