// `char` in arithmetic, indices and strings.
class Main {
  public static void main(String[] args) {
    char[] text = {'H', 'e', 'l', 'l', 'o', 44, ' ', '\u0057', '\157', '\'', '\\'};
    int[] counts = new int['z' + 1];
    for (int i = 0; i < text.length; i++) {
      counts[text[i]]++;
      if (text[i] >= 'a' && text[i] <= 'z') text[i] = (char) ((text[i] - 'a' + 13) % 26 + 'a');
    }
    System.out.println(text);
    String s = "";
    for (char c = 'a'; c < 'f'; c++) s += c;
    for (char c = 'z'; c > 'w'; c -= 1.5) s = c + s;
    System.out.println(s + counts['l'] + ('a' + 'b') + 'a' + 'b' + (char) 98.7);
    System.out.println('a' + 1 + "x" + 1 + 2 + null + true + 1.0 + '\t' + -'a' + ~'a');
    char z = 0; z--; System.out.println((int) z); z >>>= 4; System.out.println(z + 0); z *= z; System.out.println(z * 1.0);
    char d = '7'; System.out.println(d++ + "" + d + --d + (d - '0'));
    final int k = 70; char f = k; System.out.println(f);
  }
}
