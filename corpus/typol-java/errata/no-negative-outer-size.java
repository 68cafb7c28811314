// As printed, rule 29 has no derivation here.
class Main {
  public static void main(String[] args) {
    try { Object grid = new char[-3][1]; }
    catch (NegativeArraySizeException e) { System.out.println(e.getMessage()); }
  }
}
