from lifeaudit.cli import main

main()
