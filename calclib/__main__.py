from calclib.cli import main

raise SystemExit(main())
