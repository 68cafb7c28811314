class Main { public static void main(String[] args) { char c = (char) 55357; System.out.println(("" + c).hashCode()); } }
